package adder.io;

/** The loose JSON of cfn: quotes are optional, and the two kinds of bracket mean the same. */
final class CfnTokens {
  private final Tokens tokens;

  CfnTokens(Tokens tokens) {
    this.tokens = tokens;
    tokens.punctuated = true;
  }

  boolean atOpen() {
    int next = tokens.peek();
    return next == '{' || next == '[';
  }

  boolean atClose() {
    int next = tokens.peek();
    return next == '}' || next == ']';
  }

  /** Takes an opening bracket if one comes next. */
  boolean tryOpen() {
    return atOpen() && takeBracket();
  }

  /** Takes a closing bracket if one comes next. */
  boolean tryClose() {
    return atClose() && takeBracket();
  }

  private boolean takeBracket() {
    tokens.position = tokens.start("a bracket") + 1;
    return true;
  }

  void open(String what) {
    if (!tryOpen()) {
      throw tokens.unexpected(what);
    }
  }

  void close(String what) {
    if (!tryClose()) {
      throw tokens.unexpected("the bracket that closes " + what);
    }
  }

  /** Takes the next token if it is {@code name}, quoted or not. */
  boolean tag(String name) {
    boolean quoted = tokens.peek() == '"';
    int at = tokens.position + (quoted ? 1 : 0);
    for (int index = 0; index < name.length(); index++) {
      if (tokens.bytes[at++] != name.charAt(index)) {
        return false;
      }
    }
    if (quoted ? tokens.bytes[at++] != '"' : !tokens.endsToken(at)) {
      return false;
    }
    tokens.start(name);
    tokens.position = at;
    return true;
  }

  /** Takes a string, quoted or not. */
  String string(String what) {
    if (atOpen() || atClose()) {
      throw tokens.unexpected(what);
    }
    if (tokens.peek() != '"') {
      return tokens.word(what);
    }
    byte[] bytes = tokens.bytes;
    int from = tokens.start(what) + 1;
    int at = from;
    for (; at >= tokens.end || bytes[at] != '"'; at += bytes[at] == '\\' ? 2 : 1) {
      if (at >= tokens.end || bytes[at] == '\n' || bytes[at] == '\r') {
        tokens.text(from, Math.min(at, tokens.end));
        throw tokens.error("a string has no closing quote");
      }
    }
    tokens.position = at + 1;
    String text = tokens.text(from, at);
    return text.indexOf('\\') < 0 ? text : unescaped(text);
  }

  private String unescaped(String text) {
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      int escape = next == '\\' && at + 1 < text.length() ? text.charAt(at + 1) : -1;
      int simple = "\"\\/bfnrt".indexOf(escape);
      if (simple >= 0) {
        plain.append("\"\\/\b\f\n\r\t".charAt(simple));
        at++;
      } else if (escape == 'u') {
        plain.append(codeUnit(text, at + 2));
        at += 5;
      } else {
        plain.append(next);
      }
    }
    return plain.toString();
  }

  private char codeUnit(String text, int from) {
    int code = 0;
    for (int at = from; at < from + 4; at++) {
      int digit = at < text.length() ? Character.digit(text.charAt(at), 16) : -1;
      if (digit < 0) {
        throw tokens.error("an escape in " + Tokens.quote(text) + " lacks its four hex digits");
      }
      code = 16 * code + digit;
    }
    return (char) code;
  }
}
