<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Checks what the installed POMs bring. It has no parent, which would add dependencies of its own. -->
  <groupId>com.example</groupId>
  <artifactId>poms</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <bin.version>0.1.0</bin.version>
  </properties>

  <dependencies>
    <!-- These two bring all the other libraries. -->
    <dependency>
      <groupId>io.binformat</groupId>
      <artifactId>bin-spring-boot-starter</artifactId>
      <version>${bin.version}</version>
    </dependency>
    <dependency>
      <groupId>io.binformat</groupId>
      <artifactId>bin-gob</artifactId>
      <version>${bin.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.6.3</version>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <excludes>
                    <exclude>*</exclude>
                  </excludes>
                  <includes>
                    <include>io.binformat</include>
                  </includes>
                  <message>Gradle takes the highest version that any POM asks for, so this would upgrade an application. Make it optional.</message>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
