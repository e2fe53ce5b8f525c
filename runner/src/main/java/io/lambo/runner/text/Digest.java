package io.lambo.runner.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A short name for some content: the first 80 bits of its SHA-256. */
public final class Digest {
  private final MessageDigest sha;

  /** Starts a digest with no content. */
  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Adds a line of text. */
  public Digest add(String line) {
    return add((line + "\n").getBytes(UTF_8));
  }

  /** Adds bytes. */
  public Digest add(byte[] bytes) {
    sha.update(bytes);
    return this;
  }

  /** Finishes the digest, and returns it as 20 hexadecimal digits. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 10);
  }
}
