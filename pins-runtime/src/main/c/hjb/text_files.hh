// Files of numbers, and the folder that they go to.
#pragma once

#include "reply.hh"

#include <cstdio>
#include <functional>
#include <memory>

namespace hjb {

class Writer {
public:
  explicit Writer(std::string name);

  Writer &word(const std::string &text);
  Writer &index(int value);
  Writer &number(double value); // the shortest numeral that reads back exactly
  Writer &numbers(const Numbers &values);
  void end_line();
  void close();

private:
  void flush();
  [[noreturn]] void fail() const;

  std::string path;
  std::unique_ptr<std::FILE, int (*)(std::FILE *)> file;
  std::string pending;
};

// Hands over the words of each line that has any, with the line's number. It takes any line
// ends, commas and semicolons, comments after '#', a byte order mark and UTF-16.
void read_lines(const std::string &path, const std::string &setting,
                const std::function<void(const std::vector<std::string> &, long)> &take);

// The same for lines of finite numbers.
void read_numbers(const std::string &path, const std::string &setting,
                  const std::function<void(const Numbers &, long)> &take);

bool exists(const std::string &path);

// Files are written in a draft folder, and take their places only when the run has succeeded.
class Folder {
public:
  Folder(std::string target_folder, std::string draft_folder, std::string file_prefix);

  bool wanted() const { return !draft.empty(); }
  std::string path(const std::string &name) const { return target + '/' + name; }
  const std::vector<std::string> &written() const { return names; }

  void write(const std::string &name, const std::function<void(Writer &)> &content);
  void publish() const;

  const std::string prefix;

private:
  std::string target;
  std::string draft;
  std::vector<std::string> names;
};

} // namespace hjb
