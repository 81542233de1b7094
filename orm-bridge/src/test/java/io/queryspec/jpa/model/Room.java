package io.queryspec.jpa.model;

import java.util.ArrayList;
import java.util.List;

/** Mapped in orm.xml alone. */
public class Room {
    public String code;
    public int storey;
    public Room within;
    public List<Room> parts = new ArrayList<>();
}
