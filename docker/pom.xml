<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a module of the main build: build-image lays out the folders below, then runs Jib here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.espalier</groupId>
  <artifactId>espalier-image</artifactId>
  <version>0.1.0</version>
  <description>The image in which steps run.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <image.base>scratch</image.base>
    <image.name>localhost/espalier:${project.version}</image.name>
    <image.folder>${project.basedir}/target</image.folder>
  </properties>

  <build>
    <directory>${image.folder}</directory>
    <outputDirectory>${image.folder}/classes</outputDirectory>
    <plugins>
      <plugin>
        <groupId>com.google.cloud.tools</groupId>
        <artifactId>jib-maven-plugin</artifactId>
        <version>3.5.2</version>
        <configuration>
          <from>
            <image>${image.base}</image>
            <platforms>
              <platform>
                <os>linux</os>
                <architecture>${image.architecture}</architecture>
              </platform>
            </platforms>
          </from>
          <to>
            <image>${image.name}</image>
          </to>
          <container>
            <entrypoint>
              <arg>${image.java}</arg>
              <arg>@/app/java.options</arg>
              <arg>@/app/classpath</arg>
              <arg>org.espalier.workflows.internal.cli.Main</arg>
            </entrypoint>
            <mainClass>org.espalier.workflows.internal.cli.Main</mainClass>
            <user>65532:65532</user>
            <workingDirectory>/tmp</workingDirectory>
            <environment>
              <LANG>C.UTF-8</LANG>
            </environment>
          </container>
          <!-- One layer each, from the least to the most often changed. -->
          <extraDirectories>
            <paths>
              <path>${image.system}</path>
              <path>${image.folder}/libraries</path>
              <path>${image.folder}/program</path>
            </paths>
            <permissions>
              <permission>
                <file>{/opt/java/bin/*,/opt/java/lib/jspawnhelper,/**/ld-*.so*}</file>
                <mode>755</mode>
              </permission>
              <permission>
                <file>/tmp</file>
                <mode>777</mode>
              </permission>
            </permissions>
          </extraDirectories>
          <outputPaths>
            <tar>${image.folder}/espalier.tar</tar>
            <digest>${image.folder}/espalier.digest</digest>
          </outputPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
