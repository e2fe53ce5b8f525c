<?xml version="1.0" encoding="UTF-8"?>
<!-- Left to itself, the S3 server spends most of its time on a log of every byte. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%msg%n</pattern>
    </encoder>
  </appender>
  <root level="info">
    <appender-ref ref="console"/>
  </root>
</configuration>
