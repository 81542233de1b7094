package io.queryspec.internal.write;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The bytes of an answer that overflow its buffer. They go to a temporary file, which is gone once this is closed or collected. */
final class Spool extends OutputStream {

    private static final System.Logger LOG = System.getLogger("io.queryspec");
    private static final AtomicBoolean WARNED = new AtomicBoolean();
    private static final int PIECE = 64 << 10;

    private final LongConsumer limit;
    private final List<byte[]> inHeap = new ArrayList<>(0);
    private @Nullable FileChannel file;
    private long size;

    /** {@code limit} throws at a size that is too large. */
    Spool(LongConsumer limit) {
        this.limit = limit;
    }

    long size() {
        return size;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        limit.accept(size + length);
        file = size == 0 && file == null ? open() : file;
        size += length;
        if (file == null) {
            inHeap.add(Arrays.copyOfRange(bytes, offset, offset + length));
            return;
        }
        // The JDK keeps a native buffer of the largest piece for each thread.
        for (int at = offset; at < offset + length; ) {
            at += file.write(ByteBuffer.wrap(bytes, at, Math.min(PIECE, offset + length - at)));
        }
    }

    private static @Nullable FileChannel open() {
        try {
            return FileChannel.open(
                    Files.createTempFile("queryspec", ".json"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            if (!WARNED.getAndSet(true)) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "Large answers stay in the heap, since no file can be made in java.io.tmpdir",
                        e);
            }
            return null;
        }
    }

    void writeTo(OutputStream out) throws IOException {
        for (byte[] piece : inHeap) {
            out.write(piece);
        }
        if (file != null) {
            ByteBuffer piece = ByteBuffer.allocate(PIECE);
            for (long at = 0; at < size; at += piece.position()) {
                if (file.read(piece.clear(), at) < 0) {
                    throw new EOFException();
                }
                out.write(piece.array(), 0, piece.position());
            }
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.log(System.Logger.Level.DEBUG, "A temporary file could not be closed", e);
        }
    }
}
