#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "bmh/core/control.hpp"

namespace bmh::explorer {

/// Serves the explorer on 127.0.0.1, until the process ends.
///
/// Port 0 takes any free port. `on_listening` hears the address. Each request computes on the
/// threads of `control`. Throws `InputError` if the port cannot be had.
void serve(std::uint16_t port, const Control& control,
           const std::function<void(const std::string& address)>& on_listening);

}  // namespace bmh::explorer
