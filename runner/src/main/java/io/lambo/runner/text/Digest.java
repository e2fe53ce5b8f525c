package io.lambo.runner.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** A short name for some content: the first 80 bits of its SHA-256. */
public final class Digest {
  private final MessageDigest sha = DigestUtils.getSha256Digest();

  /** Adds a line of text. */
  public Digest add(String line) {
    return add((line + "\n").getBytes(UTF_8));
  }

  /** Adds bytes. */
  public Digest add(byte[] bytes) {
    sha.update(bytes);
    return this;
  }

  /** Returns a stream that adds the bytes which are read from it. */
  public InputStream reading(InputStream in) {
    return new DigestInputStream(in, sha);
  }

  /** Finishes the digest, and returns it as 20 hexadecimal digits. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 10);
  }
}
