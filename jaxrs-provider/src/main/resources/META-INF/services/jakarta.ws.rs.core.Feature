io.queryspec.jaxrs.internal.QuerySpecFeature
