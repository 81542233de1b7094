<?xml version="1.0" encoding="UTF-8"?>
<!-- Every server listens on 127.0.0.1:18080. Server.java writes the rest of their configuration. -->
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="wildfly">
    <configuration>
      <property name="jbossHome">${server.folder}/wildfly-39.0.1.Final</property>
      <property name="managementPort">19990</property>
      <property name="startupTimeoutInSeconds">240</property>
      <property name="javaVmArguments">-Djboss.socket.binding.port-offset=10000 -XX:TieredStopAtLevel=1 -XX:SoftRefLRUPolicyMSPerMB=0 -Xmx512m</property>
    </configuration>
  </container>
  <container qualifier="payara">
    <configuration>
      <property name="microJar">${server.folder}/payara-micro.jar</property>
      <property name="randomHttpPort">false</property>
      <property name="autoBindHttp">false</property>
      <property name="startupTimeoutInSeconds">300</property>
      <!-- With the adapter's own option against clusters, Hazelcast would still listen on every interface. -->
      <property name="clusterEnabled">true</property>
      <property name="cmdOptions">-XX:TieredStopAtLevel=1 -XX:SoftRefLRUPolicyMSPerMB=0 -Xmx512m</property>
      <property name="extraMicroOptions">--nohazelcast --port 18080 --rootdir ${server.folder}/root --domainconfig ${server.folder}/domain.xml</property>
    </configuration>
  </container>
  <container qualifier="liberty">
    <configuration>
      <property name="wlpHome">${server.folder}/wlp</property>
      <property name="serverName">test</property>
      <property name="httpPort">18080</property>
      <property name="serverStartTimeout">240</property>
      <property name="appDeployTimeout">240</property>
      <property name="javaVmArguments">-XX:TieredStopAtLevel=1 -XX:SoftRefLRUPolicyMSPerMB=0 -Xmx512m</property>
    </configuration>
  </container>
</arquillian>
