package io.queryspec.benchmarks;

import com.blazebit.persistence.Criteria;
import com.blazebit.persistence.CriteriaBuilder;
import com.blazebit.persistence.CriteriaBuilderFactory;
import com.blazebit.persistence.view.EntityView;
import com.blazebit.persistence.view.EntityViewManager;
import com.blazebit.persistence.view.EntityViewSetting;
import com.blazebit.persistence.view.EntityViews;
import com.blazebit.persistence.view.IdMapping;
import com.blazebit.persistence.view.Limit;
import com.blazebit.persistence.view.Mapping;
import com.blazebit.persistence.view.spi.EntityViewConfiguration;
import io.queryspec.store.model.Album;
import io.queryspec.store.model.Artist;
import io.queryspec.store.model.Genre;
import io.queryspec.store.model.Track;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Blaze-Persistence entity views, written by Yasson. */
public final class WithBlaze implements Contestant {
    public interface Identified {
        @IdMapping
        Integer getId();
    }

    @EntityView(Artist.class)
    public interface ArtistView extends Identified {
        String getName();
    }

    @EntityView(Genre.class)
    public interface GenreView extends Identified {
        String getName();
    }

    @EntityView(Album.class)
    public interface AlbumOfTrack extends Identified {
        String getTitle();

        ArtistView getArtist();
    }

    @EntityView(Track.class)
    public interface TrackWithAlbum extends Identified {
        String getName();

        @Mapping("unitPrice")
        BigDecimal getPrice();

        AlbumOfTrack getAlbum();
    }

    @EntityView(Track.class)
    public interface TrackOfAlbum extends Identified {
        String getName();

        GenreView getGenre();
    }

    /** A limit chooses the elements of a list, but does not order them. */
    @EntityView(Track.class)
    public interface LongTrack extends TrackOfAlbum {
        int getMilliseconds();
    }

    @EntityView(Album.class)
    public interface AlbumWithTracks extends Identified {
        String getTitle();

        List<TrackOfAlbum> getTracks();
    }

    @EntityView(Album.class)
    public interface AlbumWithLongest extends Identified {
        String getTitle();

        @Limit(
                limit = "3",
                order = {"milliseconds DESC", "id"})
        List<LongTrack> getTracks();
    }

    private final EntityManagerFactory factory;
    private final CriteriaBuilderFactory builders;
    private final EntityViewManager views;

    WithBlaze(EntityManagerFactory factory) {
        this.factory = factory;
        builders = Criteria.getDefault().createCriteriaBuilderFactory(factory);
        EntityViewConfiguration configuration = EntityViews.createDefaultConfiguration();
        Stream.of(
                        ArtistView.class,
                        GenreView.class,
                        AlbumOfTrack.class,
                        TrackWithAlbum.class,
                        TrackOfAlbum.class,
                        LongTrack.class,
                        AlbumWithTracks.class,
                        AlbumWithLongest.class)
                .forEach(configuration::addEntityView);
        views = configuration.createEntityViewManager(builders);
    }

    @Override
    public boolean runs(Workload workload) {
        return workload != Workload.W5;
    }

    @Override
    public byte[] answer(Workload workload, Workload.Call call) {
        try (EntityManager em = factory.createEntityManager()) {
            return Dtos.json(
                    switch (workload) {
                        case W1 ->
                            page(em, Track.class, TrackWithAlbum.class, call, 100).stream()
                                    .map(WithBlaze::dto)
                                    .toList();
                        case W2 ->
                            page(em, Album.class, AlbumWithTracks.class, call, 50).stream()
                                    .map(album -> dto(
                                            album,
                                            album.getTitle(),
                                            album.getTracks().stream().sorted(Comparator.comparing(Identified::getId))))
                                    .toList();
                        case W3 ->
                            page(em, Album.class, AlbumWithLongest.class, call, 50).stream()
                                    .map(album -> dto(
                                            album,
                                            album.getTitle(),
                                            album.getTracks().stream()
                                                    .sorted(Comparator.comparing(LongTrack::getMilliseconds)
                                                            .reversed()
                                                            .thenComparing(Identified::getId))))
                                    .toList();
                        case W4 -> dto(views.find(em, TrackWithAlbum.class, call.id()));
                        case W5 -> throw new UnsupportedOperationException();
                    });
        }
    }

    private <V> List<V> page(EntityManager em, Class<?> entity, Class<V> view, Workload.Call call, int limit) {
        CriteriaBuilder<?> query =
                builders.create(em, entity).where("id").gt(call.id()).orderByAsc("id");
        return views.applySetting(EntityViewSetting.create(view, call.skip(), limit), query)
                .withCountQuery(false)
                .getResultList();
    }

    // The generated classes have getters of their own, which Yasson would write.

    private static Dtos.TrackWithAlbum dto(TrackWithAlbum track) {
        AlbumOfTrack album = track.getAlbum();
        return new Dtos.TrackWithAlbum(
                track.getId(),
                track.getName(),
                track.getPrice(),
                new Dtos.AlbumOfTrack(
                        album.getId(),
                        album.getTitle(),
                        new Dtos.Named(
                                album.getArtist().getId(), album.getArtist().getName())));
    }

    private static Dtos.AlbumWithTracks dto(Identified album, String title, Stream<? extends TrackOfAlbum> tracks) {
        return new Dtos.AlbumWithTracks(
                album.getId(),
                title,
                tracks.map(track -> new Dtos.TrackOfAlbum(
                                track.getId(),
                                track.getName(),
                                new Dtos.Named(
                                        track.getGenre().getId(),
                                        track.getGenre().getName())))
                        .toList());
    }
}
