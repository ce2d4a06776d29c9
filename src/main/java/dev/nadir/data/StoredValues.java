package dev.nadir.data;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.fasterxml.aalto.stax.OutputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * A copy of a workbook with only what fastexcel reads well. The library rewrites shared formulas and fails on some,
 * searches all array formulas for each cell, and knows neither ISO dates, Strict Open XML nor merged cells. So in the
 * copy a formula is a stub, an ISO date is text, and there is one namespace. The merged ranges are listed beside it.
 */
final class StoredValues {
    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** The root elements of the parts that are needed. */
    private static final Set<String> PARTS =
            Set.of("Types", "Relationships", "workbook", "styleSheet", "sst", "worksheet");

    /** Formulas, phonetic guides, and conditional formats, whose numbers would replace those of the cells' formats. */
    private static final Set<String> EMPTIED = Set.of("f", "rPh", "dxfs");

    /** What an ISO date may have that a date stored as a number has not. */
    private static final Pattern PADDING = Pattern.compile("^T|(?:(?<=\\d)T00:00(?::00(?:\\.0+)?)?)?Z?$");

    private final ByteArrayOutputStream copy = new ByteArrayOutputStream();
    private final Map<String, List<CellRangeAddress>> mergedByPart = new HashMap<>();
    private final Map<String, String> sheetPartById = new HashMap<>();
    private boolean styled;

    StoredValues(ZipFile zip) throws IOException {
        XMLInputFactory readers = new InputFactoryImpl();
        readers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (ZipOutputStream packed = new ZipOutputStream(copy)) {
            packed.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream part = zip.getInputStream(entry)) {
                    XMLStreamReader in;
                    try {
                        in = readers.createXMLStreamReader(part);
                        in.nextTag();
                    } catch (XMLStreamException notXml) {
                        continue;
                    }
                    if (PARTS.contains(in.getLocalName())) {
                        styled |= in.getLocalName().equals("styleSheet");
                        packed.putNextEntry(new ZipEntry(entry.getName()));
                        copyPart(in, new OutputFactoryImpl().createXMLStreamWriter(packed, "UTF-8"), entry.getName());
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void copyPart(XMLStreamReader in, XMLStreamWriter out, String part) throws XMLStreamException {
        boolean isoDate = false;
        for (; in.hasNext(); in.next()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Reading the workbook was interrupted.");
            }
            if (in.isEndElement()) {
                out.writeEndElement();
            } else if (in.isCharacters() || in.getEventType() == XMLStreamConstants.CDATA) {
                out.writeCharacters(in.getText());
            } else if (in.isStartElement()) {
                String name = in.getLocalName();
                isoDate = name.equals("c") ? "d".equals(in.getAttributeValue(null, "t")) : isoDate;
                out.writeStartElement(name);
                if (EMPTIED.contains(name)) {
                    skipContent(in);
                    out.writeCharacters(name.equals("f") ? "0" : "");
                    out.writeEndElement();
                } else if (isoDate && name.equals("v")) {
                    out.writeCharacters(PADDING.matcher(in.getElementText()).replaceAll(""));
                    out.writeEndElement();
                } else {
                    copyAttributes(in, out, isoDate && name.equals("c"));
                    list(in, part);
                }
            }
        }
        out.flush();
    }

    private static void skipContent(XMLStreamReader in) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            in.next();
            depth += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
        }
    }

    private static void copyAttributes(XMLStreamReader in, XMLStreamWriter out, boolean asText)
            throws XMLStreamException {
        for (int k = 0; k < in.getAttributeCount(); k++) {
            String name = in.getAttributeLocalName(k);
            if (in.getAttributePrefix(k).isEmpty()) {
                out.writeAttribute(name, asText && name.equals("t") ? "str" : in.getAttributeValue(k));
            } else if (name.equals("id") && in.getLocalName().equals("sheet")) {
                out.writeNamespace("r", RELATIONSHIPS);
                out.writeAttribute("r", RELATIONSHIPS, name, in.getAttributeValue(k));
            }
        }
    }

    /** Keeps a merged range, or the part that holds a sheet. */
    private void list(XMLStreamReader in, String part) {
        if (in.getLocalName().equals("mergeCell")) {
            mergedByPart
                    .computeIfAbsent(fileName(part), any -> new ArrayList<>())
                    .add(CellRangeAddress.valueOf(in.getAttributeValue(null, "ref")));
        } else if (in.getLocalName().equals("Relationship")
                && String.valueOf(in.getAttributeValue(null, "Type")).endsWith("/worksheet")) {
            sheetPartById.put(in.getAttributeValue(null, "Id"), fileName(in.getAttributeValue(null, "Target")));
        }
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    InputStream open() {
        return new ByteArrayInputStream(copy.toByteArray());
    }

    /** Whether the workbook has number formats. */
    boolean isStyled() {
        return styled;
    }

    List<CellRangeAddress> merged(String sheetId) {
        return mergedByPart.getOrDefault(sheetPartById.getOrDefault(sheetId, ""), List.of());
    }
}
