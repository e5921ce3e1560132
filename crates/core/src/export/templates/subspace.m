function [detected, beta, t] = cfar_detect(z, training, H, J)
%CFAR_DETECT Decide whether each cell under test holds a target.
%   z is @N@-by-M, with a cell in each column. training is @N@-by-@K@-by-M, with a training
%   vector in each column, or @N@-by-@K@ if the cells share it. The target lies in the span of H,
%   which is @N@-by-@P@. F filters are @N@-by-@P@-by-F or, if each is one vector, @N@-by-F. The span
%   of J, which is @N@-by-@Q@, is projected out; without columns J may be omitted.
%   The decisions, and the features beta and t, are M-by-F.
    N = @N@;
    K = @K@;
    P = @P@;
    Q = @Q@;
    z = cfar_cells(z, training, N, K);
    if nargin < 4 || isempty(J)
        J = zeros(N, 0);
    end
    if P == 1 && ismatrix(H)
        H = permute(H, [1, 3, 2]);
    end
    if ndims(H) > 3 || ~isequal([size(H, 1), size(H, 2), size(J)], [N, P, N, Q])
        error('cfar_detect:size', 'H must be %d-by-%d for each filter, and J %d-by-%d.', N, P, N, Q);
    end
    F = size(H, 3);
    H = double(H);
    for f = 1:F
        both = [double(J), H(:, :, f)];
        [U, R] = qr(both, 0);
        if ~all(abs(diag(R)) > 1e-6 * sqrt(sum(abs(both) .^ 2)).')
            error('cfar_detect:input', 'H or J is not finite, or their columns are linearly dependent.');
        end
        H(:, :, f) = U(:, Q + 1:end);
    end
    inside = U(:, 1:Q) * U(:, 1:Q)';
    [beta, t] = deal(zeros(size(z, 2), F));
    for m = 1:size(z, 2)
        if m <= size(training, 3)
            X = (eye(N) - inside) * double(training(:, :, m));
            S = X * X';@ESTIMATE@
            % Filling the dimensions that were projected out gives S an inverse, and changes no feature.
            L = cfar_factor(S + real(trace(S)) / N * inside, m);
        end
        x = L \ ((eye(N) - inside) * z(:, m));
        for f = 1:F
            [basis, ~] = qr(L \ H(:, :, f), 0);
            along = basis' * x;
            beta(m, f) = 1 / (1 + norm(x - basis * along) ^ 2);
            t(m, f) = norm(along) ^ 2 * beta(m, f);
        end
    end
