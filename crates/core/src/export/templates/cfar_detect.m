function [detected, beta, t] = cfar_detect(z, training, v)
%CFAR_DETECT Decide whether each cell under test holds a target.
%   z is @N@-by-M, with a cell in each column. training is @N@-by-@K@-by-M, with a training
%   vector in each column, or @N@-by-@K@ if the cells share it. v is @N@-by-F, with a steering
%   vector in each column. The decisions, and the features beta and t, are M-by-F.
    N = @N@;
    K = @K@;
    z = cfar_cells(z, training, N, K);
    if numel(v) == N
        v = v(:);
    end
    if size(v, 1) ~= N || ~ismatrix(v)
        error('cfar_detect:size', 'v needs %d elements, or that many rows.', N);
    end
    if ~all(isfinite(v(:))) || ~all(any(v, 1))
        error('cfar_detect:input', 'A steering vector is not finite, or is zero.');
    end
    [beta, t] = deal(zeros(size(z, 2), size(v, 2)));
    for m = 1:size(z, 2)
        if m <= size(training, 3)
            X = double(training(:, :, m));
            S = X * X';@ESTIMATE@
            L = cfar_factor(S, m);
            bank = L \ double(v);
            bank = bank ./ sqrt(sum(abs(bank) .^ 2, 1));
        end
        x = L \ z(:, m);
        along = (bank' * x).';
        beta(m, :) = 1 ./ (1 + sum(abs(x - bank .* along) .^ 2, 1));
        t(m, :) = abs(along) .^ 2 .* beta(m, :);
    end
