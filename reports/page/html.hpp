#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The pieces of a page. Each takes plain text and returns markup, unless its comment says not.
namespace bmh::html {

/// Escaped, and with real subscripts in "γ₀", "γ₁" and "γₚ".
[[nodiscard]] std::string text(std::string_view words);
[[nodiscard]] std::string paragraph(std::string_view words, std::string_view css_class = {});
/// A line for the shell.
[[nodiscard]] std::string command(std::string_view line);
/// Around the markup of one `<svg>`.
[[nodiscard]] std::string figure(std::string_view svg);
/// The first line is the headings.
[[nodiscard]] std::string table(const std::vector<std::vector<std::string>>& lines);

/// A page around the markup `body`, with its style inside it. It can load and run nothing.
[[nodiscard]] std::string document(std::string_view title, std::string_view body);

}  // namespace bmh::html
