#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "bmh/core/letters.hpp"

/// The few SVG elements that the pictures are made of. Lengths are in pixels.
namespace bmh::svg {

inline constexpr std::string_view ink = "#1a1a1a", soft_ink = "#555555", grid = "#e4e4e4";
inline constexpr double font_size = 12, line_height = 16;

/// Each as it is written in a label, and its subscript.
inline constexpr std::array<std::pair<std::string_view, char>, 3> subscripted_gammas{
    {{"γ₀", '0'}, {"γ₁", '1'}, {"γₚ", 'p'}}};

struct Position {
  double x = 0, y = 0;
};

struct Box {
  double left = 0, top = 0, right = 0, bottom = 0;

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return bottom - top; }
};

struct Stroke {
  std::string_view colour = ink;
  double width = 1;
  std::string_view dashes = {};
};

struct Font {
  double size = font_size;
  /// "start", "middle" or "end".
  std::string_view anchor = "start";
  std::string_view colour = ink;
  bool bold = false;
  /// Degrees, anticlockwise.
  double angle = 0;
};

[[nodiscard]] std::string line(Position from, Position to, const Stroke& stroke);
/// The `d` of a path through `positions`, less those too close to their neighbour to show.
[[nodiscard]] std::string path_data(const std::vector<Position>& positions);
[[nodiscard]] std::string path(std::string_view data, std::string_view fill, const Stroke& stroke);
[[nodiscard]] std::string rectangle(const Box& box, std::string_view fill, const Stroke& stroke);
/// `words`, escaped, with the baseline at `position`.
[[nodiscard]] std::string text(Position position, std::string_view words, const Font& font = {});

/// A bold title and a smaller subtitle, each wrapped to `width`. Moves `corner` below them.
[[nodiscard]] std::string heading(std::string_view title, std::string_view subtitle,
                                  Position& corner, double width);

/// The whole picture, on white. `title` is what a screen reader says of it.
[[nodiscard]] std::string document(double width, double height, std::string_view title,
                                   std::string_view content);

/// `letters` for a cell of their own, where even a space or a lone accent must show.
[[nodiscard]] std::string visible(TextView letters);

/// A generous estimate: the viewer chooses the font.
[[nodiscard]] double text_width(std::string_view words, double size = font_size);
/// `words`, cut with an ellipsis to fit `width`.
[[nodiscard]] std::string fitted(std::string_view words, double width, double size = font_size);
/// `words`, broken at spaces into lines that fit `width`.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view words, double width, double size);

}  // namespace bmh::svg
