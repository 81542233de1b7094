package io.queryspec.it.quarkus.app;

import io.queryspec.it.tenants.Tenant;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.Provider;

/** What an application that binds its tenant to the thread needs on Quarkus REST, which matches on the event loop. */
@Blocking
public class OnWorkers extends Application {
    @Provider
    public static class AfterMatching extends Tenant {}
}
