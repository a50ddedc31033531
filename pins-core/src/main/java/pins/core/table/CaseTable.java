package pins.core.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.table.Sheet.Row;

/** Reads a table with a data key over each column, and a case in each row. */
public final class CaseTable {
  private final Sheet sheet;
  private final Row header;
  private final List<Row> body;
  private final Numerals numerals;

  private CaseTable(Path path) {
    sheet = new Sheet(path);
    List<Row> rows = sheet.rows();
    int start = headerIndex(rows);
    if (start + 1 >= rows.size()) {
      throw sheet.fault("expected a row of names, and then a row for each case");
    }
    header = rows.get(start);
    body = rows.subList(start + 1, rows.size());
    try {
      numerals = Numerals.of(sheet, body, null);
    } catch (PinsException e) {
      throw e.withHint("write the numbers without a thousands mark");
    }
  }

  /** Returns the values of each column under its name, in the order of the file. */
  public static Map<String, List<Value>> read(Path path) {
    return new CaseTable(path).columns();
  }

  // A title has one cell. In a table of one column, the header is the last name above the numbers.
  private static int headerIndex(List<Row> rows) {
    Map<Boolean, Long> wide =
        rows.stream()
            .collect(Collectors.partitioningBy(r -> r.cells().size() > 1, Collectors.counting()));
    boolean oneColumn = wide.getOrDefault(true, 0L) < wide.getOrDefault(false, 0L);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (Numerals.isNumber(row.cell(0))) {
        return oneColumn ? lastName(rows, i) : Math.max(0, i - 1);
      }
      if (!oneColumn && row.cells().size() > 1 && row.cells().stream().allMatch(CaseTable::isKey)) {
        return i;
      }
    }
    return 0;
  }

  private static int lastName(List<Row> rows, int end) {
    for (int i = end - 1; i >= 0; i--) {
      String cell = rows.get(i).cell(0);
      if (isKey(cell) && !cell.matches("(?i)nan|inf|infinity|n/?a|null")) {
        return i;
      }
    }
    return Math.max(0, end - 1);
  }

  private static boolean isKey(String cell) {
    return cell.matches("[\\p{L}_][^\\s:]*");
  }

  private Map<String, List<Value>> columns() {
    int width = header.cells().size();
    for (Row row : body) {
      if (row.cells().size() > width) {
        String commas = "decimal commas need ';' between cells";
        throw sheet
            .fault(row, width, "this cell has no name over it")
            .withHint(sheet.separator() == ',' ? commas : null);
      }
    }
    Map<String, List<Value>> columns = new LinkedHashMap<>();
    for (int i = 0; i < width; i++) {
      String name = header.cell(i);
      if (!isKey(name)) {
        throw sheet.fault(header, i, "expected the name of a parameter or a data key");
      }
      if (columns.put(name, column(i)) != null) {
        throw sheet.fault(header, i, "there are two columns named " + name);
      }
    }
    return columns;
  }

  // Among numbers, text is a slip and not a value.
  private List<Value> column(int index) {
    boolean numeric = body.stream().anyMatch(row -> Numerals.isNumber(row.cell(index)));
    List<Value> values = new ArrayList<>(body.size());
    for (Row row : body) {
      String cell = row.cell(index);
      values.add(
          switch (cell.toUpperCase(Locale.ROOT)) {
            case "TRUE", "SET" -> new Value.Flag(true);
            case "FALSE", "FREE" -> new Value.Flag(false);
            case "" -> throw sheet.fault(row, index, "no value for " + header.cell(index));
            default ->
                numeric ? new Value.Real(numerals.read(sheet, row, index)) : new Value.Text(cell);
          });
    }
    return values;
  }
}
