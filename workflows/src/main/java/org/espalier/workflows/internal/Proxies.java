package org.espalier.workflows.internal;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.InputException;

/**
 * The proxy that the usual variables name: {@code https_proxy}, {@code http_proxy} and {@code
 * no_proxy}.
 */
public record Proxies(Map<String, String> environment) {
  /** None for an address that is to be reached directly, or by Java's own settings. */
  public Optional<Proxy> of(URI address) {
    String host = String.valueOf(address.getHost()).toLowerCase(Locale.ROOT);
    boolean exempt =
        Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[, ]+", -1))
            .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
            .anyMatch(
                entry ->
                    entry.equals("*")
                        || ("." + host).endsWith("." + entry)
                        || entry.equals(host + ":" + address.getPort()));
    String name = address.getScheme() + "_proxy";
    return variable(name).filter(value -> !exempt).map(value -> parse(name, value));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(environment::get)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }

  /** No message repeats the value, as it may hold a password. */
  private static Proxy parse(String name, String value) {
    Matcher parts =
        Pattern.compile("(?:http://)?([\\w.-]+|\\[[0-9a-fA-F:]+])(?::([0-9]{1,5}))?/?")
            .matcher(value.strip());
    if (!parts.matches()) {
      throw new InputException(
          name + " names no plain HTTP proxy.",
          "Write it like http://proxy.example.org:3128. A proxy with a login cannot be used.");
    }
    int port = parts.group(2) == null ? 80 : Math.min(Integer.parseInt(parts.group(2)), 65_535);
    return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(parts.group(1), port));
  }
}
