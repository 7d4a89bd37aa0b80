package tdmh.models.internal.importing;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Require;

/** Streams XML as small trees of elements. It fetches nothing and expands no declared entity. */
final class XmlFile extends DefaultHandler2 {
  /** An element with what it holds, less the children that a visitor has taken. */
  static final class Element {
    final String name;
    final String place;
    final @Nullable Element parent;
    final List<Element> children = new ArrayList<>();
    private final Map<String, String> attributes = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    private Element(String name, String place, @Nullable Element parent) {
      this.name = name;
      this.place = place;
      this.parent = parent;
    }

    String text() {
      return text.toString().strip();
    }

    Optional<String> attribute(String key) {
      return Optional.ofNullable(attributes.get(key));
    }

    String requiredAttribute(String key) {
      return attribute(key).orElseThrow(() -> lacks("the attribute " + key));
    }

    /** The first element of this name below this one, at any depth. */
    Optional<Element> find(String wanted) {
      return children.stream()
          .flatMap(
              child -> child.name.equals(wanted) ? Stream.of(child) : child.find(wanted).stream())
          .findFirst();
    }

    Element required(String wanted) {
      return find(wanted).orElseThrow(() -> lacks("<" + wanted + ">"));
    }

    boolean isIn(String parentName) {
      return parent != null && parent.name.equals(parentName);
    }

    /** Reads the element's text, and places any error here. */
    <T> T read(Function<String, T> reading) {
      try {
        return reading.apply(text());
      } catch (InputException e) {
        throw e.at(place);
      }
    }

    private InputException lacks(String what) {
      return new InputException(
          place,
          "<" + name + "> lacks " + what + ".",
          "Add it, or save the file again from its program.");
    }
  }

  private final String file;
  private final Predicate<Element> visitor;
  private @Nullable Locator locator;
  private @Nullable Element open;
  private int depth;
  private long held;

  private XmlFile(String file, Predicate<Element> visitor) {
    this.file = file;
    this.visitor = visitor;
  }

  /** Shows each element as it closes. The visitor returns true for those it is done with. */
  static void read(TextInput input, Predicate<Element> visitor) {
    XmlFile handler = new XmlFile(input.name(), visitor);
    String text = input.all(Limits.MAX_DOCUMENT_BYTES);
    // Nothing may come before the declaration, so blank lines move behind it.
    int start = Math.max(0, text.indexOf('<'));
    int end = text.indexOf("?>") + 2;
    if (start > 0 && text.startsWith("<?xml", start) && end > start) {
      text = text.substring(start, end) + text.substring(0, start) + text.substring(end);
    }
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setContentHandler(handler);
      parser.setErrorHandler(handler);
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.parse(new InputSource(new StringReader(text)));
    } catch (SAXException | IOException e) {
      throw new InputException(
          e instanceof SAXParseException at
              ? input.name() + ":" + Math.max(1, at.getLineNumber())
              : handler.place(),
          "Broken XML syntax: " + String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", "?"),
          "Check the tags at this place, and that the file is complete.");
    } catch (InputException e) {
      throw e.at(handler.place());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void setDocumentLocator(Locator position) {
    locator = position;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    if (++depth > Limits.MAX_NESTING) {
      throw new InputException(
          "Elements are nested more than " + Limits.MAX_NESTING + " deep.",
          "Check for tags that are never closed.");
    }
    Require.atMost("XML elements of unknown use", (int) ++held, Limits.MAX_HELD_XML_ELEMENTS);
    open = new Element(name.substring(name.indexOf(':') + 1), place(), open);
    for (int i = 0; i < attributes.getLength(); i++) {
      open.attributes.put(attributes.getQName(i), attributes.getValue(i));
    }
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    Objects.requireNonNull(open).text.append(chars, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    Element closed = Objects.requireNonNull(open);
    open = closed.parent;
    depth--;
    if (visitor.test(closed) || open == null) {
      held -= size(closed);
    } else {
      open.children.add(closed);
    }
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    throw entity(name);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    throw entity(name);
  }

  @Override
  public void skippedEntity(String name) {
    throw entity(name);
  }

  private static InputException entity(String name) {
    return new InputException(
        "The XML entity " + Spelling.quote(name) + " is not supported.",
        "Write its text in its place.");
  }

  private static long size(Element element) {
    return 1 + element.children.stream().mapToLong(XmlFile::size).sum();
  }

  private String place() {
    return locator == null ? file : file + ":" + Math.max(1, locator.getLineNumber());
  }
}
