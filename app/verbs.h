#pragma once

#include <string>

#include "app/input.h"

/// What each verb takes and does. command_line.cpp fills in the arguments. A verb reports failure
/// by throwing: UsageError for a wrong request, any other exception for bad input or a failed
/// write.
namespace strata {

struct LayoutArguments {
    InputArguments input;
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

struct CyclesArguments {
    InputArguments input;
    bool showsLabels = false;
    bool asJson = false;
};
void runCycles(const CyclesArguments& arguments);

void runDuplicates(const InputArguments& arguments);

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
    Flags flags;
};
void runGenerate(const GenerateArguments& arguments);
/// Every family with its parameters, for the verb's help.
std::string describeFamilies();

struct MethodsArguments {
    bool asJson = false;
};
void runMethods(const MethodsArguments& arguments);

/// Hands the process over to the window's program, which opens `input` unless that is empty.
[[noreturn]] void runWindow(const std::string& invokedAs, const std::string& input);

}  // namespace strata
