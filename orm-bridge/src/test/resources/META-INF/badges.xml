<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <entity class="io.queryspec.jpa.CallbacksTest$Badge" name="Badge">
    <post-load method-name="hide"/>
  </entity>
</entity-mappings>
