#pragma once

#include "core/workflow/job_options.h"

/// Errors and notes name an option by its flag, since that is how a project keeps them too. The
/// window and Python have other names for it.
namespace strata {

/// A flag in a message, such as "--weights ignore".
struct Mention {
    const JobOption* option = nullptr;
    std::string_view text;    ///< Within the message.
    std::string_view choice;  ///< The word after the flag, if the option has that choice.
    /// The parameter that "--set KEY=VALUE" names. Then `choice` is the value.
    const Parameter* parameter = nullptr;
};

/// In their order. A file's name and what the message quotes are passed over.
std::vector<Mention> mentionsIn(std::string_view message);

/// The message, with each mention as `spell` gives it.
std::string respelt(std::string_view message,
                    const std::function<std::string(const Mention&)>& spell);

}  // namespace strata
