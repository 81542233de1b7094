package io.queryspec.jaxrs.internal.endpoint;

import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

/** The URI of a request whose server tells which locators it has taken. */
public interface KnownWay extends UriInfo {
    /** The outermost first. */
    List<ResourceInfo> locators();
}
