#include "bmh/reports/results/digraph.hpp"

#include "bmh/reports/graph/graph_files.hpp"
#include "bmh/reports/graph/graphviz.hpp"
#include "bmh/tools/cli/inputs.hpp"
#include "bmh/tools/cli/output.hpp"
#include "bmh/tools/cli/plot.hpp"

namespace bmh::cli {
namespace {

class DigraphCommand final : public Command {
 public:
  void declare(Options& options) override {
    subject_.declare(options);
    options.flag("--arcs", "a table with a row for each arc", arcs_);
    options.flag("--excerpt", "in DOT or GraphML, only the part that the picture shows", excerpt_);
    matcher_.declare(options);
    output_.declare(options);
    plot_.declare(options, "the digraph");
    execution_.declare(options);
  }

  int run() override {
    if (!is_horspool(matcher_.kind())) {
      throw InputError(
          "only horspool has a performance digraph; use `worst --matcher` for another's worst "
          "case");
    }
    const Format format = output_.format();
    const bool is_file = format == Format::dot || format == Format::graphml;
    const bool is_graph = is_file || format == Format::svg;
    if (arcs_ && is_graph) throw InputError("--arcs makes a table; choose a table's format");
    if (excerpt_ && !is_graph) throw InputError("--excerpt needs --format dot or graphml");
    const Subject subject = subject_.load();
    if (is_graph || plot_.wanted()) SubjectChoice::only(subject, "a graph's file");
    output_.open();
    plot_.open();
    const Control control = execution_.control();
    const Pattern& first = subject.patterns.front();
    const bool drawn = plot_.wanted() || format == Format::svg;
    const std::string picture = drawn ? digraph_svg(digraph_excerpt(first, control), control) : "";
    if (format == Format::svg) {
      output_.write(picture);
    } else if (is_file) {
      const SolvedDigraph solved = (excerpt_ ? digraph_excerpt : solve_digraph)(first, control);
      output_.write(format == Format::dot ? to_dot(solved) : to_graphml(solved));
    } else if (arcs_) {
      write_arcs(subject, control);
    } else {
      write_digraphs(subject, control);
    }
    plot_.write(picture);
    return status_ok;
  }

 private:
  void write_arcs(const Subject& subject, const Control& control) {
    std::optional<TableWriter> table;
    for (const Pattern& pattern : subject.patterns) {
      const SolvedDigraph solved = solve_digraph(pattern, control);
      for (const Arc& arc : solved.digraph.graph.arcs) {
        const Row row = arc_row(solved, arc);
        if (!table) table.emplace(output_.table("digraph", row));
        table->write(row);
      }
    }
    if (table) table->finish();
    output_.commit();
  }

  void write_digraphs(const Subject& subject, const Control& control) {
    const Format format = output_.format();
    Report report{"digraph", {}, {}, {}};
    for (const Pattern& pattern : subject.patterns) {
      const SolvedDigraph solved = solve_digraph(pattern, control);
      report.results.push_back(digraph_row(solved, format == Format::json));
      if (format != Format::text) continue;
      report.text += (report.text.empty() ? "" : "\n") + digraph_text(solved);
    }
    output_.write(report);
  }

  SubjectChoice subject_;
  bool arcs_ = false, excerpt_ = false;
  MatcherChoice matcher_;
  Output output_{{Format::text, Format::json, Format::csv, Format::markdown, Format::latex,
                  Format::dot, Format::graphml, Format::svg}};
  Plot plot_;
  Execution execution_;
};

}  // namespace

CommandEntry digraph_command() {
  return {"digraph", "BMH's performance digraph, with its critical cycle",
          "bmh digraph baa\nbmh digraph GAATTC --alphabet dna -o digraph.svg",
          make_command<DigraphCommand>};
}

}  // namespace bmh::cli
