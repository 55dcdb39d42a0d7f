<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pagetrace</groupId>
    <artifactId>pagetrace-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pagetrace-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <description>Traces a build's tests, reports on them, and fails the build when they need more memory.</description>

  <prerequisites>
    <maven>${least.maven}</maven>
  </prerequisites>

  <dependencies>
    <dependency>
      <groupId>pagetrace</groupId>
      <artifactId>pagetrace-analyzer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${least.maven}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>${least.maven}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.15.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.15.1</version>
        <configuration>
          <goalPrefix>pagetrace</goalPrefix>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <!-- The plug-in carries the agent's jar. The analyzer's dependency on the agent has it built first. -->
            <id>agent</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/pagetrace/internal/maven</outputDirectory>
              <resources>
                <resource>
                  <directory>../agent/target</directory>
                  <includes>
                    <include>pagetrace.jar</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <properties>
            <configurationParameters>${two.classes.at.once}</configurationParameters>
          </properties>
          <systemPropertyVariables>
            <pagetrace.version>${project.version}</pagetrace.version>
            <pagetrace.mavenHome>${maven.home}</pagetrace.mavenHome>
            <pagetrace.mavenRepository>${settings.localRepository}</pagetrace.mavenRepository>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
