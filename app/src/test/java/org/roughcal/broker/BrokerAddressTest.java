package org.roughcal.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerAddressTest {
    @Test
    void staysPrivateAndMovesOnlyWhenItsPortIsTaken(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("client.properties");
        Map<String, String> first = BrokerAddress.reserve(file).clientProperties();
        int port = Integer.parseInt(first.get("bootstrap.servers").replace("127.0.0.1:", ""));

        assertThat(BrokerAddress.reserve(file).clientProperties()).isEqualTo(first);
        try (ServerSocket squatter = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.1"))) {
            Map<String, String> moved = BrokerAddress.reserve(file).clientProperties();

            assertThat(moved.get("bootstrap.servers")).doesNotEndWith(":" + squatter.getLocalPort());
            assertThat(BrokerAddress.read(file).orElseThrow().clientProperties())
                    .isEqualTo(moved);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
