package io.binformat.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;

/**
 * Makes {@code jsonPath} and {@code bodyJson()} work on compact responses, in the {@code MockMvc},
 * {@code MockMvcTester} and {@code WebTestClient} that Spring Boot gives a test.
 *
 * <pre>
 * &#64;WebMvcTest
 * &#64;CompactAsJson
 * class OrdersTest { ... }
 * </pre>
 *
 * <p>For one that you build yourself, use {@link CompactAsJsonHandler} or {@link
 * CompactAsJsonFilter}.
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Import(TestClientPostProcessor.class)
public @interface CompactAsJson {}
