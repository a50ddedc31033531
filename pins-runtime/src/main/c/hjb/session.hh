// The requests that pins sends, one a line with a tab after each of its first two words. Each
// gets one answer, which may be an error.
//
//   names                                  all that an input file may define
//   set NAME WORDS...                      chooses a setting
//   solve QUERIED                          once; 1 if questions will follow
//   value|gradient|feedback TIME X...      TIME is the time to go, or nan for all of it
//   optimal_time|trajectory nan X...       without X, the first initial point
//
// The program's arguments are the output folder and the draft folder, which is empty for no files.
#pragma once

#include "run.hh"

#include <optional>

namespace hjb {

class Session {
public:
  Session(Problem &served, char **folders) : problem(served), arguments(folders) {}
  virtual ~Session() = default;

  int serve();

protected:
  virtual Json answer(const std::string &request, const std::string &rest);
  const Solution &solved() const;

private:
  Json solve(bool queried);
  Json query(const std::string &request, Numbers numbers) const;

  Problem &problem;
  char **arguments;
  Settings settings;
  std::optional<Folder> folder;
  std::optional<Run> run;
};

// Removes the first word from a line, and returns it.
std::string take_word(std::string &line);
Numbers numbers_in(const std::string &words);

} // namespace hjb
