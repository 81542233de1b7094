package io.queryspec.benchmarks;

import io.queryspec.store.model.Album;
import io.queryspec.store.model.Track;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Entities by graph, mapped to DTOs. Albums are paged by id first, since a page and a collection fetch do not mix. */
record WithEntityGraph(EntityManagerFactory factory) implements Contestant {
    private static final String GRAPH = "jakarta.persistence.fetchgraph";

    @Override
    public boolean runs(Workload workload) {
        return workload != Workload.W5;
    }

    @Override
    public byte[] answer(Workload workload, Workload.Call call) {
        try (EntityManager em = factory.createEntityManager()) {
            em.unwrap(org.hibernate.Session.class).setDefaultReadOnly(true);
            return Dtos.json(
                    switch (workload) {
                        case W1 ->
                            em
                                    .createQuery("select t from Track t where t.id > :id order by t.id", Track.class)
                                    .setParameter("id", call.id())
                                    .setFirstResult(call.skip())
                                    .setMaxResults(100)
                                    .setHint(GRAPH, withAlbum(em))
                                    .getResultList()
                                    .stream()
                                    .map(WithEntityGraph::dto)
                                    .toList();
                        case W2 -> albums(em, call, Comparator.comparing(Track::getId), 100);
                        case W3 ->
                            albums(
                                    em,
                                    call,
                                    Comparator.comparing(Track::getMilliseconds)
                                            .reversed()
                                            .thenComparing(Track::getId),
                                    3);
                        case W4 -> dto(em.find(Track.class, call.id(), Map.of(GRAPH, withAlbum(em))));
                        case W5 -> throw new UnsupportedOperationException();
                    });
        }
    }

    private static EntityGraph<Track> withAlbum(EntityManager em) {
        EntityGraph<Track> graph = em.createEntityGraph(Track.class);
        graph.addSubgraph("album").addAttributeNodes("artist");
        return graph;
    }

    private static Dtos.TrackWithAlbum dto(Track track) {
        Album album = track.getAlbum();
        return new Dtos.TrackWithAlbum(
                track.getId(),
                track.getName(),
                track.getUnitPrice(),
                new Dtos.AlbumOfTrack(
                        album.getId(),
                        album.getTitle(),
                        new Dtos.Named(
                                album.getArtist().getId(), album.getArtist().getName())));
    }

    private static List<Dtos.AlbumWithTracks> albums(
            EntityManager em, Workload.Call call, Comparator<Track> order, int limit) {
        List<Integer> ids = em.createQuery("select a.id from Album a where a.id > :id order by a.id", Integer.class)
                .setParameter("id", call.id())
                .setFirstResult(call.skip())
                .setMaxResults(50)
                .getResultList();
        EntityGraph<Album> graph = em.createEntityGraph(Album.class);
        graph.addSubgraph("tracks").addAttributeNodes("genre");
        return em
                .createQuery("select a from Album a where a.id in :ids order by a.id", Album.class)
                .setParameter("ids", ids)
                .setHint(GRAPH, graph)
                .getResultList()
                .stream()
                .map(album -> new Dtos.AlbumWithTracks(
                        album.getId(),
                        album.getTitle(),
                        album.getTracks().stream()
                                .sorted(order)
                                .limit(limit)
                                .map(track -> new Dtos.TrackOfAlbum(
                                        track.getId(),
                                        track.getName(),
                                        new Dtos.Named(
                                                track.getGenre().getId(),
                                                track.getGenre().getName())))
                                .toList()))
                .toList();
    }
}
