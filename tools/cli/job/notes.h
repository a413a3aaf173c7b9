// What the user is told of the lines: warnings, and their part of the summary.
#pragma once

#include <string>
#include <vector>

#include "tools/cli/job/job.h"

namespace vecvoigt::cli {

// A flag for lines that are not there is likely to be a slip.
void WarnOfIdleFlags(const ListRequest& request, const Survey& survey,
                     std::vector<std::string>& warnings);

void WarnOfReport(const Job& job, std::vector<std::string>& warnings);

// Whole lines of text: how many lines were used, and with which shapes.
std::string DescribeLines(const Job& job);

}  // namespace vecvoigt::cli
