package io.queryspec.jaxrs.internal.quarkus;

import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.QuerySpecFeature;
import io.queryspec.jaxrs.internal.deployment.FilterCheck;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.build.compatible.spi.Parameters;
import jakarta.enterprise.inject.build.compatible.spi.SyntheticObserver;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.EventContext;

/** Runs before Quarkus opens its port. */
public final class QuarkusStart implements SyntheticObserver<Startup> {
    @Override
    public void observe(EventContext<Startup> event, Parameters parameters) {
        RequestThread.keepMarksIn(
                new RequestMarks(CDI.current().select(CurrentQuery.class).get()));
        if (Platform.isQuarkusRest()) {
            RestApplication.start();
        } else if (ByName.exists("jakarta.ws.rs.core.Feature") && !QuerySpecFeature.hasRun()) {
            FilterCheck.refuseAll("RESTEasy has not loaded the library's feature. " + FilterCheck.LIST_FEATURE);
        }
    }
}
