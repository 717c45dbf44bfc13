<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmebounds</groupId>
    <artifactId>cmebounds-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cmebounds-testkit</artifactId>
  <description>Random networks with known stationary laws, for property-based tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.cmebounds</groupId>
      <artifactId>cmebounds-model</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
