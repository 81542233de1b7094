package io.queryspec.internal.write;

import io.queryspec.Result;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** The bytes of an answer in a temporary file, which is gone once this is closed or collected. */
final class Spool implements Closeable {

    private final FileChannel file;

    private Spool() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("queryspec", ".json"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static Spool of(Result<?> answer) throws IOException {
        Spool spool = new Spool();
        try {
            answer.writeTo(Channels.newOutputStream(spool.file));
            return spool;
        } catch (IOException | RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    void writeTo(OutputStream out) throws IOException {
        WritableByteChannel target = Channels.newChannel(out);
        for (long at = 0; at < file.size(); ) {
            at += file.transferTo(at, file.size() - at, target);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
