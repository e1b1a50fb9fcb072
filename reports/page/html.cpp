#include "bmh/reports/page/html.hpp"

#include <fmt/format.h>

#include "bmh/reports/charts/svg.hpp"
#include "bmh/reports/explorer/web_files.hpp"
#include "bmh/reports/table/escape.hpp"

namespace bmh::html {

std::string text(std::string_view words) {
  std::string markup = escape::xml(words);
  for (const auto& [written, index] : svg::subscripted_gammas) {
    for (std::size_t at = 0; (at = markup.find(written, at)) != std::string::npos;) {
      markup.replace(at, written.size(), fmt::format("γ<sub>{}</sub>", index));
    }
  }
  return markup;
}

std::string paragraph(std::string_view words, std::string_view css_class) {
  return fmt::format("<p{}>{}</p>\n",
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class), text(words));
}

std::string command(std::string_view line) {
  return fmt::format("<p class=\"command\"><code>{}</code></p>\n", escape::xml(line));
}

std::string figure(std::string_view svg) { return fmt::format("<figure>\n{}</figure>\n", svg); }

std::string table(const std::vector<std::vector<std::string>>& lines) {
  std::string markup = "<div class=\"scrolls\"><table>\n";
  for (const auto& line : lines) {
    const std::string_view tag = &line == lines.data() ? "th" : "td";
    markup += "<tr>";
    for (const std::string& cell : line) markup += fmt::format("<{0}>{1}</{0}>", tag, text(cell));
    markup += "</tr>\n";
  }
  return markup + "</table></div>\n";
}

std::string document(std::string_view title, std::string_view body) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body class="report">
{}</body>
</html>
)",
                     escape::xml(title), web_file("page.css").value(), body);
}

}  // namespace bmh::html
