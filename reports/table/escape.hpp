#pragma once

#include <string>
#include <string_view>

/// A user's text, made to stay text in each format. All take and return UTF-8.
namespace bmh::escape {

/// One CSV cell. A leading apostrophe keeps a spreadsheet from running it as a formula.
[[nodiscard]] std::string csv(std::string_view text);
[[nodiscard]] std::string markdown(std::string_view text);
[[nodiscard]] std::string latex(std::string_view text);
/// Content or a quoted attribute of XML, SVG or HTML. Control characters become `\n` and the like.
[[nodiscard]] std::string xml(std::string_view text);
/// A quoted string of Graphviz's language, without the quotes.
[[nodiscard]] std::string dot(std::string_view text);
/// One word of a shell command, on one line.
[[nodiscard]] std::string shell(std::string_view text);

}  // namespace bmh::escape
