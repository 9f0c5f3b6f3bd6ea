# These need libraries that Debian lacks, so they run only where the folder is named.
collect_ignore = ["current"]
