<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>pins</groupId>
    <artifactId>pins-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pins-cli</artifactId>
  <description>The pins command</description>

  <dependencies>
    <dependency>
      <groupId>pins</groupId>
      <artifactId>pins-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pins</groupId>
      <artifactId>pins-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pins</groupId>
      <artifactId>pins-build</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>pins</groupId>
      <artifactId>pins-script</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
