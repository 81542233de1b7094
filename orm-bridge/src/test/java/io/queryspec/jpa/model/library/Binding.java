package io.queryspec.jpa.model.library;

public enum Binding {
    PAPER,
    CLOTH,
    DIGITAL
}
