<?xml version="1.0" encoding="UTF-8"?>
<!-- jobs/target/divcover-VERSION.tar.gz: all that a machine without the checkout needs. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/divcover.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/laszip4j</directory>
      <outputDirectory>lib/laszip4j</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>datasets/**</include>
        <include>docs/**</include>
        <include>submit-scripts/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
