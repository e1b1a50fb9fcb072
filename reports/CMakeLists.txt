bmh_layer(reports PUBLIC bmh_analysis PRIVATE Boost::headers nlohmann_json::nlohmann_json)
bmh_optimise_lightly(bmh_reports)
