// What the host process can bear in threads. libgomp has no way to report trouble: it ends the
// process, hangs or overruns a stack. So we look before we ask it for a team.
#pragma once

#include <cstddef>

namespace vecvoigt::core {

// The stack of a thread that we start ourselves.
std::size_t OwnStackBytes();

// Whether this process was forked from one that had threads, after the library was loaded.
bool ForkedFromThreads();

// The most threads that leave a process with a limit on its address space room to work.
std::size_t ThreadsWithinMemoryLimit();

// Whether OpenMP can start a team of this size for the calling thread, with stacks that suffice.
bool OpenMpIsSafe(std::size_t threads);

}  // namespace vecvoigt::core
