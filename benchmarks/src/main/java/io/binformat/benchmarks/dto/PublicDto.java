package io.binformat.benchmarks.dto;

import com.example.shop.Subscription;
import com.github.dockerjava.api.model.Container;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.util.List;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.UserRepresentation;
import org.springframework.core.ResolvableType;

/** The rows of the section {@code libraries}: lists of classes that were not written for bin. */
public enum PublicDto implements Row {
  PODS("fabric8, `Pod`", Pod.class),
  DEPLOYMENTS("fabric8, `Deployment`", Deployment.class),
  OPENAPI("openapi-generator", Subscription.class),
  USERS("Keycloak, `UserRepresentation`", UserRepresentation.class),
  CLIENTS("Keycloak, `ClientRepresentation`", ClientRepresentation.class),
  CONTAINERS("docker-java, `Container`", Container.class);

  private static final int COUNT = 200;
  private static final long SEED = 1;

  private final String label;
  private final Class<?> type;

  PublicDto(String label, Class<?> type) {
    this.label = label;
    this.type = type;
  }

  @Override
  public String label() {
    return label;
  }

  /** fabric8 and Keycloak name their own serializers in the annotations of one Jackson. */
  @Override
  public boolean runsOn(Jackson jackson) {
    return switch (this) {
      case PODS, DEPLOYMENTS -> jackson == Jackson.V3;
      case USERS, CLIENTS -> jackson == Jackson.V2;
      case OPENAPI, CONTAINERS -> true;
    };
  }

  @Override
  public Body body(Jackson jackson) {
    return new Body(
        RandomDtos.list(type, COUNT, SEED),
        ResolvableType.forClassWithGenerics(List.class, type),
        jackson.mapper(Modules.NULLABLE_AND_JAXB));
  }
}
