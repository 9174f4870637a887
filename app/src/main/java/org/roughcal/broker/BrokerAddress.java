package org.roughcal.broker;

import java.io.IOException;
import java.io.Reader;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The embedded broker's port and password, kept as a properties file that any Kafka client can use. */
final class BrokerAddress {
    private static final Pattern PORT = Pattern.compile(":(\\d{1,5})$");
    private static final Pattern PASSWORD = Pattern.compile("password=\"(\\p{XDigit}+)\"");

    private final int port;
    private final String password;

    private BrokerAddress(int port, String password) {
        this.port = port;
        this.password = password;
    }

    static Optional<BrokerAddress> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            properties.load(reader);
        }
        Matcher port = PORT.matcher(properties.getProperty("bootstrap.servers", ""));
        Matcher password = PASSWORD.matcher(properties.getProperty("sasl.jaas.config", ""));
        return port.find() && password.find()
                ? Optional.of(new BrokerAddress(Integer.parseInt(port.group(1)), password.group(1)))
                : Optional.empty();
    }

    /** The address for a new start: the last one if its port is free, so that connected clients carry on. */
    static BrokerAddress reserve(Path file) throws IOException {
        Optional<BrokerAddress> last = read(file);
        BrokerAddress next = new BrokerAddress(
                freePort(last.map(address -> address.port).orElse(0)),
                last.map(address -> address.password).orElseGet(BrokerAddress::randomPassword));
        next.write(file);
        return next;
    }

    /** The preferred port if it is free, otherwise any that is. */
    static int freePort(int preferred) throws IOException {
        try (ServerSocket probe = new ServerSocket(preferred, 1, InetAddress.getAllByName(BrokerNode.LOOPBACK)[0])) {
            return probe.getLocalPort();
        } catch (BindException e) {
            if (preferred == 0) {
                throw e;
            }
            return freePort(0);
        }
    }

    Map<String, String> brokerConfig() throws IOException {
        int controllerPort = freePort(0);
        return controllerPort == port ? brokerConfig() : BrokerNode.config(port, controllerPort, password);
    }

    Map<String, String> clientProperties() {
        return BrokerNode.clientProperties(port, password);
    }

    private void write(Path file) throws IOException {
        // A temporary file is born readable by its owner only.
        Path draft = Files.createTempFile(file.getParent(), "client", ".tmp");
        String text = new TreeMap<>(clientProperties())
                .entrySet().stream().map(property -> property + "\n").collect(Collectors.joining());
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String randomPassword() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
