<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. Its native libraries are those of one platform, which is in its name. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>${blas.platform}</id>
  <formats><format>tar.gz</format></formats>
  <files>
    <file>
      <source>${project.build.directory}/fluxel.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/fluxel-completion.bash</source>
      <outputDirectory>bin</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>bin</directory>
      <includes><include>fluxel</include><include>fluxel.cmd</include></includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>.</directory>
      <includes><include>README.md</include><include>docs/**</include><include>test-data/*</include></includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/dependencies</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
  </dependencySets>
</assembly>
