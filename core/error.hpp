#pragma once

#include <stdexcept>

namespace bmh {

/// What the library throws. The message is one line that names the cause and, if any, the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input is malformed, or a file cannot be read or written.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input is well formed, but past a limit in `limits.hpp`.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// The caller's `Control` stopped the work.
class Cancelled : public Error {
 public:
  Cancelled() : Error("stopped before the work was done") {}
};

}  // namespace bmh
