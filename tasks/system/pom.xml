<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.espalier</groupId>
    <artifactId>espalier-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>espalier-system</artifactId>
  <description>Whole translation systems, from raw text to raw text.</description>

  <dependencies>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-translate</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-parse</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-reorder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
