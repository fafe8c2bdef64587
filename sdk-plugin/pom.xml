<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lodestone</groupId>
    <artifactId>lodestone-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>

  <artifactId>lodestone-sdk-plugin</artifactId>
  <name>Lodestone SDK plugin</name>
  <description>Adds, draws and saves Lodestone's level-of-detail controls in scenes</description>

  <properties>
    <!-- The NetBeans of SDK 3.8.1. -->
    <netbeans.version>RELEASE280</netbeans.version>
    <!-- The SDK's module that holds the engine. -->
    <fragment.host>com.jme3.gde.core.baselibs</fragment.host>
    <!-- NetBeans allows only numbers. -->
    <module.version>${parsedVersion.majorVersion}.${parsedVersion.minorVersion}.${parsedVersion.incrementalVersion}</module.version>
    <nbm.libraries>${project.build.directory}/libraries</nbm.libraries>
    <nbm.file>${project.build.directory}/${project.artifactId}.nbm</nbm.file>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lodestone</groupId>
      <artifactId>lodestone</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The SDK has its own engine and its own Minie, so the plugin must not bring them along. -->
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-terrain</artifactId>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-desktop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.stephengold</groupId>
      <artifactId>Minie</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.netbeans.api</groupId>
      <artifactId>org-openide-nodes</artifactId>
      <version>${netbeans.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.netbeans.api</groupId>
      <artifactId>org-openide-dialogs</artifactId>
      <version>${netbeans.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The search for controls loads every class of the library, those of its panel too. -->
    <dependency>
      <groupId>com.simsilica</groupId>
      <artifactId>lemur</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The jars of NetBeans bring annotation processors, which the tests have no use for. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <proc>none</proc>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>parse-version</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive combine.self="override">
            <manifest>
              <addClasspath>true</addClasspath>
              <classpathPrefix>ext/lodestone/</classpathPrefix>
            </manifest>
            <manifestEntries>
              <OpenIDE-Module>dev.lodestone.sdk</OpenIDE-Module>
              <OpenIDE-Module-Name>Lodestone</OpenIDE-Module-Name>
              <OpenIDE-Module-Short-Description>${project.description}</OpenIDE-Module-Short-Description>
              <OpenIDE-Module-Specification-Version>${module.version}</OpenIDE-Module-Specification-Version>
              <OpenIDE-Module-Fragment-Host>${fragment.host}</OpenIDE-Module-Fragment-Host>
              <OpenIDE-Module-Layer>dev/lodestone/sdk/layer.xml</OpenIDE-Module-Layer>
              <OpenIDE-Module-Public-Packages>dev.lodestone.**</OpenIDE-Module-Public-Packages>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <configuration>
              <outputDirectory>${nbm.libraries}</outputDirectory>
            </configuration>
          </execution>
          <!-- The least of NetBeans that starts its module system. -->
          <execution>
            <id>netbeans-platform</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/netbeans</outputDirectory>
              <stripVersion>true</stripVersion>
              <silent>true</silent>
              <artifactItems>
                <artifactItem>
                  <groupId>org.netbeans.modules</groupId>
                  <artifactId>org-netbeans-bootstrap</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.modules</groupId>
                  <artifactId>org-netbeans-core-startup</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.modules</groupId>
                  <artifactId>org-netbeans-core-startup-base</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-netbeans-libs-asm</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-openide-filesystems</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-openide-modules</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-openide-util</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-openide-util-lookup</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
                <artifactItem>
                  <groupId>org.netbeans.api</groupId>
                  <artifactId>org-openide-util-ui</artifactId>
                  <version>${netbeans.version}</version>
                  <type>nbm</type>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- An .nbm is a jar. NetBeans' own nbm-maven-plugin rejects the manifest of a fragment. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <loadfile property="license.text" srcFile="${project.basedir}/../LICENSE" encoding="UTF-8"/>
                <copy todir="${project.build.directory}/nbm" overwrite="true" encoding="UTF-8">
                  <fileset dir="${project.basedir}/src/main/nbm"/>
                  <filterset>
                    <filter token="description" value="${project.description}"/>
                    <filter token="version" value="${module.version}"/>
                    <filter token="host" value="${fragment.host}"/>
                    <filter token="license" value="${license.text}"/>
                  </filterset>
                </copy>
                <jar destfile="${nbm.file}">
                  <fileset dir="${project.build.directory}/nbm"/>
                  <zipfileset file="${project.build.directory}/${project.build.finalName}.jar"
                      fullpath="netbeans/modules/dev-lodestone-sdk.jar"/>
                  <zipfileset dir="${nbm.libraries}" prefix="netbeans/modules/ext/lodestone"/>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>-Djava.awt.headless=true</argLine>
          <systemPropertyVariables>
            <lodestone.nbm>${nbm.file}</lodestone.nbm>
            <lodestone.netbeans>${project.build.directory}/netbeans</lodestone.netbeans>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
