function lambo_client()
  % Runs the Octave solver that LAMBO_SCRIPT names. See docs/protocol.md.
  pipes = [fopen('/dev/fd/3', 'r', 'ieee-le'), fopen('/dev/fd/4', 'w', 'ieee-le')];
  folder = pwd();
  addpath(folder);
  [~, name] = fileparts(getenv('LAMBO_SCRIPT'));
  warning('off', 'Octave:function-name-clash');
  crash_dumps_octave_core(false);
  try
    defaults = struct();
    takes_options = nargin(name) ~= 1;
    if takes_options
      defaults = feval(name, 'defaults');
    end
    say(pipes, 1, describe(defaults));
  catch failure
    say(pipes, 7, [explain(failure, folder), ...
        '. A solver with options must return them, as a struct, when it is called with ''defaults''']);
    return
  end
  while true
    options = read_options(pipes, defaults);
    problem = read_problem(pipes);
    rand('state', problem.seed);
    randn('state', problem.seed);
    inputs = {problem, options};
    try
      feval(name, inputs{1:1 + takes_options});
      say(pipes, 6, '');
    catch failure
      say(pipes, 7 - strcmp(failure.identifier, 'lambo:stop'), explain(failure, folder));
    end
  end
end

function text = describe(defaults)
  text = 'protocol 1';
  for field = fieldnames(defaults)'
    value = defaults.(field{1});
    if strcmp(field{1}, 'needs_gradient')
      text = [text, repmat(sprintf('\nvalues-only'), 1, ~value)];
    elseif ischar(value)
      text = sprintf('%s\noption %s text %s', text, field{1}, value);
    elseif islogical(value) && isscalar(value)
      text = sprintf('%s\noption %s flag %s', text, field{1}, mat2str(value));
    elseif isnumeric(value)
      text = sprintf('%s\noption %s number %s', text, field{1}, mat2str(value));
    end
  end
end

function options = read_options(pipes, options)
  [~, body] = receive(pipes, 'uint8=>char', 1);
  for pair = regexp(body', '([^ \n]+) ([^\n]*)', 'tokens')
    [name, text] = pair{1}{:};
    if islogical(options.(name))
      options.(name) = strcmp(text, 'true');
    elseif isnumeric(options.(name))
      options.(name) = str2double(text);
    elseif ~strcmpi(options.(name), text)
      options.(name) = text;
    end
  end
end

function problem = read_problem(pipes)
  [~, start] = receive(pipes, 'double', 8);
  n = numel(start) - 1;
  problem = struct('n', n, 'x0', start(2:end), 'seed', start(1));
  problem.value = @(x) ask(pipes, 2, checked(x, n));
  problem.gradient = @(x) ask(pipes, 3, checked(x, n));
  problem.hessian_product = @(x, v) ask(pipes, 4, [checked(x, n); checked(v, n)]);
  problem.report = @(x) ask(pipes, 5, checked(x, n)) ~= 0;
end

function x = checked(x, n)
  if numel(x) ~= n
    error('lambo:length', 'a vector has length %d, and n is %d', numel(x), n);
  elseif ~isnumeric(x) || ~isreal(x)
    error('lambo:type', 'a vector must hold real numbers');
  end
  x = full(double(x(:)));
end

function answer = ask(pipes, kind, numbers)
  fwrite(pipes(2), [kind, 8 * numel(numbers)], 'int32');
  fwrite(pipes(2), numbers, 'double');
  fflush(pipes(2));
  [kind, answer] = receive(pipes, 'double', 8);
  if kind == 14
    error('lambo:stop', 'the run has ended');
  end
end

function say(pipes, kind, text)
  text = text(1:min(end, 60000));
  fflush(stdout);
  fwrite(pipes(2), [kind, numel(text)], 'int32');
  fwrite(pipes(2), text, 'uint8');
  fflush(pipes(2));
end

function [kind, body] = receive(pipes, type, width)
  header = fread(pipes(1), 2, 'int32');
  if numel(header) < 2
    exit(0);
  end
  kind = header(1);
  body = '';
  if header(2) > 0
    body = fread(pipes(1), header(2) / width, type);
  end
end

function text = explain(failure, folder)
  % Gives what happened, with the deepest line in the user's files.
  text = strrep(failure.message, [folder, '/'], '');
  for frame = failure.stack(:)'
    [home, name, ending] = fileparts(frame.file);
    if strcmp(home, folder) && frame.line > 0
      text = sprintf('%s at %s%s:%d', text, name, ending, frame.line);
      return
    end
  end
end
