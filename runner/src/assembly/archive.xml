<?xml version="1.0" encoding="UTF-8"?>
<!-- All that is needed to run lambo away from the checkout. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>target/lambo.jar</source>
    </file>
    <file>
      <source>../solver/target/lambo-solver-${project.version}.jar</source>
      <destName>lambo-solver.jar</destName>
    </file>
    <file>
      <source>../submit.sh</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>README.md</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <!-- The parent of the examples, and the traces that the manual imports. -->
        <include>pom.xml</include>
        <include>runner/src/test/resources/reference/**</include>
      </includes>
      <excludes>
        <exclude>examples/**/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
