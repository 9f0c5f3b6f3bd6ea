using Dart2.Cli;

using Terminal terminal = Terminal.OfThisProcess();
return CommandLine.Run(args, terminal);
