### What each cause of a finding tells the operator to do.
