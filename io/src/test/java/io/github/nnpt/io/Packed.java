package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds binary files byte by byte, after the specifications of their formats. */
public final class Packed {
    private Packed() {}

    /** A .npy file of version 1, with the type and the shape as Python literals. */
    public static byte[] npy(String type, boolean fortranOrder, String shape, byte[] data) {
        byte[] header = "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, fortranOrder ? "True" : "False", shape)
                .getBytes(ISO_8859_1);
        return ByteBuffer.allocate(10 + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(data)
                .array();
    }

    public static byte[] npy(String shape, double... numbers) {
        return npy("'<f8'", false, shape, doubles(numbers));
    }

    public static byte[] doubles(double... numbers) {
        byte[] bytes = new byte[Double.BYTES * numbers.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
        return bytes;
    }

    public static byte[] gzip(byte[] content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** Names and contents in turn. A content is bytes or a string. */
    public static byte[] zip(Object... entries) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            for (int k = 0; k < entries.length; k += 2) {
                ZipEntry entry = new ZipEntry((String) entries[k]);
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(
                        entries[k + 1] instanceof byte[] content ? content : ((String) entries[k + 1]).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** A workbook from the names of its sheets and their {@link #rows}, in turn. Style 1 is a date, and 2 a number with a unit. */
    public static byte[] xlsx(String... sheets) throws IOException {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        StringBuilder list = new StringBuilder();
        StringBuilder relations = new StringBuilder();
        List<Object> entries = new ArrayList<>();
        for (int k = 0; k < sheets.length; k += 2) {
            list.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(sheets[k], k + 1, k));
            relations.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(k, k));
            entries.add("xl/worksheets/sheet" + k + ".xml");
            entries.add("<worksheet><sheetData>" + sheets[k + 1] + "</sheetData></worksheet>");
        }
        entries.addAll(List.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + list + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + relations + "</Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]0.0 \"mm\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>"));
        return zip(entries.toArray());
    }

    /** Cells stand between bars: a number, text, nothing, or the rest of a c element after an at sign. */
    public static String rows(String... lines) {
        StringBuilder xml = new StringBuilder();
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r='").append(row).append("'>");
            char column = 'A';
            for (String cell : lines[row - 1].split("\\|", -1)) {
                String start = "<c r='" + column++ + row + "'";
                if (cell.startsWith("@")) {
                    xml.append(start + " " + cell.substring(1) + "</c>");
                } else if (cell.matches("-?[\\d.]+(E-?\\d+)?")) {
                    xml.append(start + "><v>" + cell + "</v></c>");
                } else if (!cell.isEmpty()) {
                    xml.append(start + " t='inlineStr'><is><t>" + cell + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }
}
