#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "app/input.h"
#include "core/layout/layout.h"

/// What each verb takes and does. command_line.cpp fills in the arguments. A verb reports failure
/// by throwing: UsageError for a wrong request, any other exception for bad input or a failed
/// write.
namespace strata {

struct PictureArguments {
    std::string size = "1600x1600";
    std::optional<std::size_t> level;
    bool isTransparent = false;
    bool keepsVectors = false;
    bool isSheet = false;
    bool showsSavedView = false;
    std::string camera;
    std::string focus;
    std::vector<std::string> highlights;
    std::optional<double> zoom;
    std::optional<double> yaw;
    std::optional<double> pitch;
};

struct LayoutArguments {
    InputArguments input;
    std::vector<std::string> outputs;
    std::string method;
    std::string preset;
    std::vector<std::string> assignments;
    std::optional<std::size_t> dimension;
    std::optional<Seed> seed;
    std::string init;
    bool keepsPositions = false;
    std::string xColumn;
    std::string yColumn;
    std::vector<std::string> attributes;
    Settings styleSettings;
    PictureArguments picture;
    std::string levelsFile;
    std::string traceFile;
    std::string edgesFile;
    bool printsTimes = false;
};
void runLayout(const LayoutArguments& arguments);

struct InfoArguments {
    InputArguments input;
    bool asJson = false;
    bool summarises = false;
};
void runInfo(const InfoArguments& arguments);

struct PathArguments {
    InputArguments input;
    std::string from;
    std::string to;
    bool showsLabels = false;
};
void runPath(const PathArguments& arguments);

struct MetricsArguments {
    InputArguments input;
    std::string layout;
    std::string labels;
    bool isExact = false;
    bool asJson = false;
};
void runMetrics(const MetricsArguments& arguments);

struct EvaluateArguments {
    InputArguments input;
    std::string vectors;
    std::string labels;
    bool asJson = false;
};
void runEvaluate(const EvaluateArguments& arguments);

struct GenerateArguments {
    std::string family;
    std::vector<std::string> assignments;
    Seed seed = defaultSeed;
    std::vector<std::string> outputs;
};
void runGenerate(const GenerateArguments& arguments);
/// Every family with its parameters, for the verb's help.
std::string describeFamilies();

struct MethodsArguments {
    bool asJson = false;
};
void runMethods(const MethodsArguments& arguments);

/// Opens the window, on `input` unless that is empty, and returns when it closes.
void runWindow(const std::string& input);

}  // namespace strata
