#include "text_files.hh"

#include <cerrno>
#include <charconv>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sys/stat.h>

namespace hjb {
namespace {

constexpr size_t buffer_bytes = 65536;
constexpr size_t longest_word = 4096;

template <class Number> void append(std::string &text, Number value) {
  char numeral[32];
  char *end = std::to_chars(numeral, numeral + sizeof numeral - 1, value).ptr;
  *end++ = ' ';
  text.append(numeral, end);
}

// The bytes of byte order marks and of UTF-16's upper halves, and the end mark of DOS.
bool is_padding(int c) {
  return c == 0 || c == 0x1a || c == 0xef || c == 0xbb || c == 0xbf || c >= 0xfe;
}

// 0xc2 0xa0 is a no-break space.
bool is_blank(int c) { return c <= ' ' || c == ',' || c == ';' || c == 0xc2 || c == 0xa0; }

} // namespace

Writer::Writer(std::string name)
    : path(std::move(name)), file(std::fopen(path.c_str(), "wb"), std::fclose) {
  if (!file) {
    fail();
  }
}

void Writer::fail() const {
  throw Fault{"cannot write " + path.substr(path.rfind('/') + 1) + ": " + std::strerror(errno)};
}

Writer &Writer::word(const std::string &text) {
  pending += text + ' ';
  return *this;
}

Writer &Writer::index(int value) {
  append(pending, value);
  return *this;
}

Writer &Writer::number(double value) {
  append(pending, value);
  return *this;
}

Writer &Writer::numbers(const Numbers &values) {
  for (double value : values) {
    number(value);
  }
  return *this;
}

void Writer::end_line() {
  pending.back() = '\n';
  if (pending.size() > buffer_bytes) {
    flush();
  }
}

void Writer::flush() {
  if (std::fwrite(pending.data(), 1, pending.size(), file.get()) != pending.size()) {
    fail();
  }
  pending.clear();
}

void Writer::close() {
  flush();
  if (std::fclose(file.release()) != 0) {
    fail();
  }
}

bool exists(const std::string &path) {
  struct stat facts{};
  return stat(path.c_str(), &facts) == 0;
}

void read_lines(const std::string &path, const std::string &setting,
                const std::function<void(const std::vector<std::string> &, long)> &take) {
  std::unique_ptr<std::FILE, int (*)(std::FILE *)> file(std::fopen(path.c_str(), "rb"),
                                                        std::fclose);
  std::vector<std::string> words;
  bool in_word = false;
  bool in_comment = false;
  long line = 1;
  for (int c = 0, before = 0; file && c != EOF;) {
    c = getc_unlocked(file.get());
    if (is_padding(c)) {
      continue;
    }
    if (c == EOF || c == '\r' || c == '\n') {
      if (!words.empty()) {
        take(words, line);
      }
      words.clear();
      line += c != '\n' || before != '\r';
      in_comment = false;
    }
    in_comment = in_comment || c == '#';
    const bool part = !in_comment && !is_blank(c);
    if (part && !in_word) {
      words.emplace_back();
    }
    if (part && words.back().size() < longest_word) {
      words.back() += static_cast<char>(c);
    }
    in_word = part;
    before = c;
  }
  if (!file || std::ferror(file.get())) {
    throw Fault{setting + " needs " + path + ", which cannot be read: " + std::strerror(errno),
                setting};
  }
}

void read_numbers(const std::string &path, const std::string &setting,
                  const std::function<void(const Numbers &, long)> &take) {
  Numbers numbers;
  read_lines(path, setting, [&](const std::vector<std::string> &words, long line) {
    numbers.clear();
    for (const std::string &word : words) {
      char *end = nullptr;
      numbers.push_back(std::strtod(word.c_str(), &end));
      if (*end != '\0' || !std::isfinite(numbers.back())) {
        throw Fault{
            format("%s:%ld: '%.40s' is not a finite number", path.c_str(), line, word.c_str())};
      }
    }
    take(numbers, line);
  });
}

Folder::Folder(std::string target_folder, std::string draft_folder, std::string file_prefix)
    : prefix(std::move(file_prefix)), target(std::move(target_folder)),
      draft(std::move(draft_folder)) {}

void Folder::write(const std::string &name, const std::function<void(Writer &)> &content) {
  if (wanted()) {
    Writer writer(draft + '/' + prefix + name);
    content(writer);
    writer.close();
    names.push_back(name);
  }
}

void Folder::publish() const {
  if (!wanted()) {
    return;
  }
  std::vector<std::string> files;
  files.reserve(names.size() + 1);
  for (const std::string &name : names) {
    files.push_back(prefix + name);
  }
  files.emplace_back("filePrefix.dat");
  Writer writer(draft + '/' + files.back());
  writer.word(prefix).end_line();
  writer.close();
  for (const std::string &name : files) {
    struct stat facts{};
    if (stat(path(name).c_str(), &facts) == 0 && S_ISDIR(facts.st_mode)) {
      throw Fault{"cannot write " + path(name) + ": it is a folder"};
    }
  }
  // From here a cancellation would leave the files of two runs side by side.
  const auto before = std::signal(SIGTERM, SIG_IGN);
  for (const std::string &name : files) {
    if (std::rename((draft + '/' + name).c_str(), path(name).c_str()) != 0) {
      throw Fault{"cannot write " + path(name) + ": " + std::strerror(errno)};
    }
  }
  std::signal(SIGTERM, before);
}

} // namespace hjb
