#include "bmh/matchers/approximate/letter_table.hpp"

#include "bmh/core/error.hpp"
#include "tests/support/catch.hpp"

namespace bmh::test {
namespace {

LetterTable table_in(const std::string& bytes, TableKind kind = TableKind::costs) {
  return read_letter_table(ByteSource(std::make_shared<const std::string>(bytes), "'t'"), kind);
}

LetterTable both_ways(LetterTable table) {
  for (const auto& [pair, value] : LetterTable(table)) table[{pair.second, pair.first}] = value;
  return table;
}

TEST_CASE("a table reads the same however it was saved", "[matchers][tables]") {
  const LetterTable expected = both_ways({{{U'e', U'é'}, ratio(1, 4)}, {{U'e', gap}, 2}});
  std::string utf16 = "\xFF\xFE";
  for (const char byte : std::string("e\t\xE9\t0.25\r\ne\t-\t2\r\n")) utf16 += {byte, '\0'};
  for (const std::string& bytes : std::vector<std::string>{
           "e,é,0.25\ne,-,2",
           "\xEF\xBB\xBF"
           "from,to,cost\r\ne,é,1/4\r\n\r\n,,\r\ne,gap,2\r\n",
           "Costs, second draft\n\na;b;cost;note\ne;\xE9;0,25;accent\re;-;2,0;\r",
           "sep=;\n# by eye\n\"e\";\"e\xCC\x81\";\"25%\"\ne ; - ; 2\n",
           "e,é,\"0,25\"\ne,-,2\n",
           utf16,
           ",e,é,-\ne,0,0.25,2\né,0.25,0,\n",
           "Costs;;;;\n;;;;\n;from\\to;e;é;-\n;e;0;0,25;2\n",
           "   e     é  -\ne  0  0.25  2\n",
           "x|e|é\né|0.25\n-|2\n",
           "e é 0,25\ne - 2\n",
           "e é -\ne - 0.25 2\n",
           "Cost,From,To\n0.25,e,é\n2,e,-\n",
           "weight,x,y\n0.25,e,é\n2,e,-\n",
           ",from,to,count,cost\n0,e,é,7,0.25\n1,e,-,9,2\n",
           "x;y;coût\ne;é;0,25\ne;-;2\n",
           "Costs, second draft, by eye\na,b,cost\ne,é,0.25\ne,-,2\n",
           ",e,é,-,Remarks\ne,0,0.25,2,checked in 2020\né,0.25,0\n",
           ",e,é,-\ne,,,\né,0.25\n-,2\n",
           ",e,é\ne,-\né,0.25,-\n-,2\n"}) {
    CAPTURE(bytes);
    CHECK(table_in(bytes) == expected);
  }
}

TEST_CASE("digits and punctuation are letters too", "[matchers][tables]") {
  const LetterTable look_alike = both_ways({{{U'0', U'1'}, ratio(1, 2)}});
  for (const char* bytes : {"0,1,0.5\n", ",0,1\n0,1,0.5\n1,0.5,1\n", "\\,0,1\n0,1,0.5\n1,0.5,1\n",
                            "0 1\n0 1 0.5\n1 0.5 1\n"}) {
    CAPTURE(bytes);
    CHECK(table_in(bytes, TableKind::similarities) == look_alike);
  }
  CHECK(table_in("-,space,1\n\",\",\\#,1\n", TableKind::similarities) ==
        both_ways({{{U'-', U' '}, 1}, {{U',', U'#'}, 1}}));
}

TEST_CASE("a pair given both ways keeps both numbers", "[matchers][tables]") {
  const LetterTable expected{{{U'a', U'b'}, 1}, {{U'b', U'a'}, 2}};
  CHECK(table_in("a,b,1\nb,a,2\n") == expected);
  CHECK(table_in("to,from,cost\nb,a,1\na,b,2\n") == expected);
  CHECK(table_in(",a,b\na,0,1\nb,2,0\n") == expected);
  CHECK(fold(table_in("A,B,1\nB,A,2\nA,a,5\n"), Case::lower, Unit::code_point) == expected);
  CHECK_THROWS_AS(fold(table_in("A,B,1\na,b,2\n"), Case::lower, Unit::code_point), InputError);
}

TEST_CASE("a table that could be misread is refused by its line", "[matchers][tables]") {
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "holds no table"},
           {"a,b,0,5\n", "line 1 of 't' has too many numbers"},
           {"a,b,1\na,c\n", "line 2 of 't' is not two letters"},
           {"ab,c,1\na,b,1\n", "line 1 of 't' has 'ab'"},
           {"a,b,\nc,d,1\ne,f,1\n", "line 1 of 't' is not two letters"},
           {",a,bb\na,0,1\n", "line 1 of 't' has 'bb'"},
           {"a,b,1\na,b,2\n", "a second number"},
           {"a,b,-1\n", "a cost is 0 or more"},
           {",a,b\na,1,0\n", "with itself"},
           {"a,b,NaN\nc,d,1\n", "line 1 of 't' is 'NaN'"},
           {"from,to,cost\na,b,n/a\nc,d,1\n", "line 2 of 't' is 'n/a'"},
           {"one,other,w\na,b,high\nc,d,low\ne,f,1\n", "line 2 of 't' is 'high'"},
           {"a,b,０.５\nc,d,1\n", "line 1"},
           {"e,é\no,0,0.8\nl,1,0.7\n", "line 1 of 't' is not two letters"},
           {"a,b,cost\ne,é\no,0\n", "line 2 of 't' is not two letters"},
           {"a,b,count,cost\ne,é,7,0.5\n", "line 1 of 't' has more columns"},
           {"letter,a,e\na,O,1\ne,1,0\n", "line 2 of 't' is 'O'"},
           {",A,B\na,0,1\nb,1,0\n", "another case"},
           {"a,b,1\nc,d,x\n", "line 2"}}) {
    CAPTURE(bytes);
    try {
      static_cast<void>(table_in(bytes));
      FAIL_CHECK("it was read");
    } catch (const InputError& error) {
      CAPTURE(error.what());
      CHECK(std::string(error.what()).find(cause) != std::string::npos);
    }
  }
  CHECK_THROWS_AS(table_in("a,b,1.5\n", TableKind::similarities), InputError);
}

}  // namespace
}  // namespace bmh::test
